/** Lists of integers for long walks. An array takes twice the room, and is shrunk and grown again as it is used. */

export class Stack {
  size = 0;
  items = new Int32Array(16);

  push(item: number): void {
    if (this.size === this.items.length) this.reserve(1);
    this.items[this.size++] = item;
  }

  pop(): number {
    return this.items[--this.size];
  }

  /** Makes room for so many more. Room that is never used takes no memory. */
  reserve(count: number): void {
    if (this.size + count <= this.items.length) return;
    const larger = new Int32Array(Math.max(this.size + count, 2 * this.size));
    larger.set(this.items.subarray(0, this.size));
    this.items = larger;
  }
}

export class Queue {
  size = 0;
  private first = 0;
  private items = new Int32Array(16);

  push(item: number): void {
    if (this.size === this.items.length) this.grow();
    this.items[(this.first + this.size++) & (this.items.length - 1)] = item;
  }

  shift(): number {
    const item = this.items[this.first];
    this.first = (this.first + 1) & (this.items.length - 1);
    this.size--;
    return item;
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.size);
    larger.set(this.items.subarray(this.first));
    larger.set(this.items.subarray(0, this.first), this.size - this.first);
    [this.items, this.first] = [larger, 0];
  }
}
