import { describe, expect, it } from 'vitest';
import { nodesToMove } from '../src/parallel/balance.js';
import { BATCH_SIZE } from '../src/parallel/handover.js';
import { NodeSelection } from '../src/tree/node-selection.js';
import { rootNode } from '../src/tree/node.js';

const load = (openNodes, firstBound = Infinity, laterBound = Infinity) => ({ openNodes, firstBound, laterBound });

describe('nodesToMove', () => {
  it.each([
    ['an only node stays', load(1), load(0), 0],
    ['an idle tree gets one of two', load(2), load(0), 1],
    ['a tree that runs low gets half the difference', load(10), load(2), 4],
    ['a message holds one batch at most', load(1000), load(0), BATCH_SIZE],
    ['nothing goes to the fuller tree', load(0), load(2), 0],
    ['numbers alone move nothing to a busy tree', load(1000, 1, 5), load(3, 4), 0],
    ['good nodes go to a tree that has only poor ones', load(40, 1, 3), load(1000, 4), BATCH_SIZE],
    ['bounds count only where they order the nodes', load(40, 1, 3), load(1000), 0],
  ])('%s', (_, giver, taker, count) => expect(nodesToMove(giver, taker)).toBe(count));
});

describe('the open nodes', () => {
  function selection(count) {
    const open = new NodeSelection({ options: { node_comparison: 'best-bound' }, run: {} });
    for (let bound = count; bound > 0; bound--) open.push(rootNode(bound));
    return open;
  }
  const bounds = (nodes) => nodes.map(({ bound }) => bound);

  it.each([
    [8, 3, [1, 3, 5]],
    [4, 3, [1, 3, 4]],
    [2, 5, [1]],
    [1, 5, []],
    [8, 0, []],
  ])('of which there are %i give %i away as %j', (count, wanted, given) => {
    const open = selection(count);
    expect([bounds(open.takeShare(wanted)), open.size]).toEqual([given, count - given.length]);
  });

  it('include the one being solved, which is never given away', () => {
    const open = selection(2);
    open.take();
    expect([bounds(open.takeShare(5)), open.size, open.bound]).toEqual([[2], 1, 1]);
    open.finish();
    expect([open.size, open.bound]).toEqual([0, Infinity]);
  });

  it('tell the bound at a place in line, and stay as they are', () => {
    const open = selection(5);
    expect([open.boundAt(3), open.boundAt(0), open.boundAt(5), open.size]).toEqual([4, 1, Infinity, 5]);
  });
});
