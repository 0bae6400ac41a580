import type { Random } from '@pohpp/core';

/** How far one decision moves the temperature, as a share of it. */
const RESPONSE = 0.05;
/** The first temperature as a share of the first loss: low, as warming up spoils less than cooling down. */
const FIRST_SHARE = 0.1;

/** Metropolis acceptance whose temperature steers itself to a given rate of accepted losses, at any scale of costs. */
export class Metropolis {
  #rate = 0;
  #response = RESPONSE;
  readonly #random: Random;
  #temperature = 0;

  constructor(random: Random) {
    this.#random = random;
  }

  /** From now on, steers towards accepting this share of losses. */
  steerTo(rate: number): void {
    this.#rate = rate;
    this.#response = RESPONSE;
  }

  /** From now on, keeps this temperature. */
  hold(temperature: number): void {
    this.#temperature = temperature;
    this.#response = 0;
  }

  /** Whether to accept a positive loss. */
  accepts(loss: number): boolean {
    this.#temperature ||= FIRST_SHARE * loss;
    const accepted = loss < -this.#temperature * Math.log(this.#random.real());
    this.#temperature *= 1 + this.#response * (this.#rate - Number(accepted));
    return accepted;
  }
}
