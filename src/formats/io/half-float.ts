/** Reads a float of 16 bits, which `DataView` cannot do in every browser. An infinity becomes `NaN`. */
export function halfFloatAt(view: DataView, at: number, isLittleEndian: boolean): number {
  const bits = view.getUint16(at, isLittleEndian);
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const magnitude = exponent === 31 ? NaN : (exponent ? (1024 + fraction) * (1 << exponent) : 2 * fraction) / 2 ** 25;
  return bits >> 15 ? -magnitude : magnitude;
}
