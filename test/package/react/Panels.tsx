import 'protein-shader';
import { useState } from 'react';

export function Panels() {
  const [turns, setTurns] = useState([0, 90]);
  return (
    <>
      <button onClick={() => setTurns([90, 120, 180])}>Change</button>
      <protein-panels src="1hpv.pdb" width="120mm" columns={turns.length} letters="A" linked>
        {turns.map((turn) => (
          <protein-shader key={turn} turn={turn} caption={`At ${turn}`} />
        ))}
        <protein-scale length={10} />
      </protein-panels>
    </>
  );
}
