import { css } from 'lit';

/** Of the toolbar, the player and the reset button. */
export const barStyles = css`
  [part='toolbar'] {
    inset: 6px 6px auto auto;
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
    max-width: calc(100% - 12px);
    padding: 2px;
    color-scheme: dark;
  }
  [part='player'] {
    inset: auto 6px 6px;
    display: flex;
    align-items: center;
    gap: 8px;
    max-width: 480px;
    margin: auto;
    padding: 2px 10px 2px 2px;
    overflow: hidden;
    color-scheme: dark;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  [part='player'] ~ :is([part='error'], .hint) {
    bottom: 44px;
  }
  [part='reset'] {
    position: absolute;
    inset: 6px 6px auto auto;
    background: #212429c0;
    color: #fff;
  }

  [part='reset'].left {
    inset: 6px auto auto 6px;
  }

  input {
    flex: 1;
    min-width: 40px;
    height: 28px;
    margin: 0;
    accent-color: #fff;
    cursor: pointer;
  }
  .time {
    width: 8ch;
    text-align: right;
  }
  button,
  select {
    height: 28px;
    padding: 0 6px;
    border: 0;
    border-radius: 4px;
    background: inherit;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  :is(button, select):hover {
    background: #3d424a;
  }
  svg {
    display: block;
    width: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  @media print {
    [part='toolbar'],
    [part='player'],
    [part='reset'] {
      display: none;
    }
  }
`;
