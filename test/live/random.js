/** A seeded source of choices: a Weyl sequence put through MurmurHash3's finalizer. */
export class Random {
  #state = 0;

  constructor(key) {
    for (const character of String(key)) {
      this.#state ^= character.charCodeAt(0);
      this.#state = this.uint32();
    }
  }

  uint32() {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let x = this.#state;
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return (x ^ (x >>> 16)) >>> 0;
  }

  uint64() {
    return (BigInt(this.uint32()) << 32n) | BigInt(this.uint32());
  }

  /** From low to high, both included. */
  int(low, high) {
    return low + (this.uint32() % (high - low + 1));
  }

  chance(probability) {
    return this.uint32() < probability * 2 ** 32;
  }

  pick(choices) {
    return choices[this.int(0, choices.length - 1)];
  }

  /** Calls one of the makers in [weight, maker] pairs. */
  weighted(...pairs) {
    const total = pairs.reduce((sum, [weight]) => sum + weight, 0);
    let left = this.int(1, total);
    const [, make] = pairs.find(([weight]) => {
      left -= weight;
      return left <= 0;
    });
    return make();
  }

  /** One of the texts, or else an empty one. */
  maybe(probability, ...texts) {
    return this.chance(probability) ? this.pick(texts) : '';
  }

  list(low, high, make) {
    return Array.from({ length: this.int(low, high) }, (_, i) => make(i));
  }

  text(low, high, alphabet) {
    return this.list(low, high, () => this.pick(alphabet)).join('');
  }

  digits(low, high) {
    return this.text(low, high, '0123456789');
  }
}
