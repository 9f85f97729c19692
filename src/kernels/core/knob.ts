const knobs = new StaticArray<f64>(32);
export function knob(index: i32): f64 {
  return knobs[index];
}
export function setKnob(index: i32, value: f64): void {
  knobs[index] = value;
}
