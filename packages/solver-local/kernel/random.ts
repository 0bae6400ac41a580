/** A linear congruential generator with Knuth's constants, of which only the upper half is used. */
export class Random {
  private state: u64;

  constructor(seed: u32) {
    this.state = (u64(seed) + 1) * 0x9e3779b97f4a7c15;
  }

  next(): u32 {
    this.state = this.state * 0x5851f42d4c957f2d + 0x14057b7ef767814f;
    return u32(this.state >> 32);
  }

  /** A whole number from 0 up to `count`, or 0 if there is none. */
  int(count: i32): i32 {
    return i32((u64(this.next()) * u64(count)) >> 32);
  }

  /** An exponential variate of mean 1. The bits of a float are its logarithm, to within 0.06. */
  exponential(): f64 {
    const bits = reinterpret<i32>(f32(this.next()) + 1);
    return (f64(((127 + 32) << 23) - bits) * Math.LN2) / f64(1 << 23);
  }
}
