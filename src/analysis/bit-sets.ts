/** Numbered sets of small integers, packed 32 members to a word. A plain array is far cheaper to make than a typed one. */
export class BitSets {
  private readonly width: number;
  private readonly words: number[];

  constructor(sets: number, members: number) {
    this.width = (members + 31) >> 5;
    this.words = new Array<number>(sets * this.width).fill(0);
  }

  has(set: number, member: number): boolean {
    return (this.words[set * this.width + (member >> 5)] & (1 << member)) !== 0;
  }

  /** Returns whether the set grew. */
  add(set: number, member: number): boolean {
    const grows = !this.has(set, member);
    this.words[set * this.width + (member >> 5)] |= 1 << member;
    return grows;
  }

  /** Adds one set of `source`, which must have room for the same members. Returns whether the set grew. */
  addAll(set: number, source: BitSets, from: number): boolean {
    const { width, words } = this;
    let grown = 0;
    for (let word = 0; word < width; word++) {
      const added = source.words[from * width + word] & ~words[set * width + word];
      words[set * width + word] |= added;
      grown |= added;
    }
    return grown !== 0;
  }

  clear(set: number): void {
    for (let word = 0; word < this.width; word++) this.words[set * this.width + word] = 0;
  }

  /** How many members the set shares with one set of `other`. */
  shared(set: number, other: BitSets, otherSet: number): number {
    const { width } = this;
    let count = 0;
    for (let word = 0; word < width; word++) {
      for (let bits = this.words[set * width + word] & other.words[otherSet * width + word]; bits; bits &= bits - 1)
        count++;
    }
    return count;
  }

  size(set: number): number {
    return this.shared(set, this, set);
  }

  /** In increasing order. */
  members(set: number): number[] {
    const members: number[] = [];
    for (let word = 0; word < this.width; word++) {
      for (let bits = this.words[set * this.width + word]; bits; bits &= bits - 1)
        members.push(word * 32 + 31 - Math.clz32(bits & -bits));
    }
    return members;
  }

  /** Text of a fixed length that is the same exactly for equal sets. */
  key(set: number): string {
    let key = "";
    for (let at = set * this.width; at < (set + 1) * this.width; at++)
      key += String.fromCharCode(this.words[at] & 0xffff, this.words[at] >>> 16);
    return key;
  }

  equals(other: BitSets): boolean {
    return this.words.every((word, index) => word === other.words[index]);
  }
}
