/** A stack of integers. An array would be shrunk and grown again by each walk. */
export class Stack {
  size = 0;
  items = new Int32Array(16);

  push(item: number): void {
    if (this.size === this.items.length) this.grow();
    this.items[this.size++] = item;
  }

  pop(): number {
    return this.items[--this.size];
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.size);
    larger.set(this.items);
    this.items = larger;
  }
}
