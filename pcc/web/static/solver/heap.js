// A binary heap, which does the job of Python's heapq.

/** @typedef {{level: number, place: number}} Entry */

/**
 * The leftmost wins a tie.
 * @param {Entry} a
 * @param {Entry} b
 */
function precedes(a, b) {
  return a.level < b.level || (a.level === b.level && a.place < b.place);
}

export class Heap {
  /** @type {Entry[]} entry k precedes entries 2k + 1 and 2k + 2 */
  entries = [];

  /** @param {Entry} entry */
  push(entry) {
    const { entries } = this;
    let hole = entries.length;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (!precedes(entry, entries[parent])) break;
      entries[hole] = entries[parent];
      hole = parent;
    }
    entries[hole] = entry;
  }

  /** Takes out the entry with the lowest level. There must be one. */
  pop() {
    const { entries } = this;
    const [lowest] = entries;
    const size = entries.length - 1;
    const sinking = entries[size];
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && precedes(entries[child + 1], entries[child])) child++;
      if (!precedes(entries[child], sinking)) break;
      entries[hole] = entries[child];
      hole = child;
    }
    entries[hole] = sinking;
    entries.pop();
    return lowest;
  }
}
