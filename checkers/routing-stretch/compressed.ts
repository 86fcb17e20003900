import type { Subsets } from '../routing/subsets.ts';
import { type CompressedGraph, LINK_FIELDS } from './subset-routes.ts';

/**
 * The graph whose nodes are the subsets. Of the edges between two subsets it keeps only the lightest, and of those the
 * earliest, since no route takes another. It can follow changes to a few subsets without being built again.
 */
export class CompressedNetwork implements CompressedGraph {
  readonly first: Int32Array;
  readonly end: Int32Array;
  links: Int32Array;
  private readonly subsets: Subsets;
  /** Where the space that each subset's links may grow into ends. */
  private readonly limit: Int32Array;
  private used = 0;
  /** Scratch: the best edge to each subset, or -1. */
  private readonly bestEdge: Int32Array;

  /** No subset's number may ever reach `maxSubsets`. */
  constructor(subsets: Subsets, maxSubsets: number) {
    this.subsets = subsets;
    [this.first, this.end, this.limit] = [0, 1, 2].map(() => new Int32Array(maxSubsets));
    this.links = new Int32Array(LINK_FIELDS * subsets.network.target.length);
    this.bestEdge = new Int32Array(maxSubsets).fill(-1);
    for (let subset = 0; subset < subsets.members.length; subset++) this.scan(subset);
  }

  /** Call after nodes have moved among the `changed` subsets. */
  update(changed: readonly number[]): void {
    const { first, end } = this;
    for (const subset of changed) {
      for (let link = first[subset]; link < end[subset]; link += LINK_FIELDS) {
        if (!changed.includes(this.links[link])) this.remove(this.links[link], subset);
      }
      this.scan(subset);
      for (let link = first[subset]; link < end[subset]; link += LINK_FIELDS) {
        if (changed.includes(this.links[link])) continue;
        this.reserve(this.links[link], 1);
        this.append(this.links[link], subset, this.links[link + 2]);
      }
    }
  }

  /** Finds a subset's links from the edges of its members. */
  private scan(subset: number): void {
    const { bestEdge } = this;
    const { members, subsetOf, network } = this.subsets;
    const { start, target, edge, weight, arcWeight } = network;
    const neighbours: number[] = [];
    for (const node of members[subset]) {
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const next = subsetOf[target[arc]];
        if (next === subset) continue;
        const held = bestEdge[next];
        if (held < 0) neighbours.push(next);
        if (held < 0 || (arcWeight[arc] - weight[held] || edge[arc] - held) < 0) bestEdge[next] = edge[arc];
      }
    }
    this.end[subset] = this.first[subset];
    this.reserve(subset, neighbours.length);
    for (const next of neighbours) {
      this.append(subset, next, bestEdge[next]);
      bestEdge[next] = -1;
    }
  }

  private append(subset: number, next: number, edge: number): void {
    const link = this.end[subset];
    this.links[link] = next;
    this.links[link + 1] = this.subsets.network.weight[edge];
    this.links[link + 2] = edge;
    this.end[subset] += LINK_FIELDS;
  }

  private remove(subset: number, next: number): void {
    let link = this.first[subset];
    while (this.links[link] !== next) link += LINK_FIELDS;
    this.end[subset] -= LINK_FIELDS;
    this.links.copyWithin(link, this.end[subset], this.end[subset] + LINK_FIELDS);
  }

  /** Makes room for `count` more links, by moving a list that has outgrown its space to a larger one at the end. */
  private reserve(subset: number, count: number): void {
    const { first, end, limit } = this;
    if (end[subset] + LINK_FIELDS * count <= limit[subset]) return;
    const held = end[subset] - first[subset];
    const space = Math.max(held + LINK_FIELDS * count, 2 * (limit[subset] - first[subset]));
    if (this.used + space > this.links.length) {
      const larger = new Int32Array(2 * (this.used + space));
      larger.set(this.links);
      this.links = larger;
    }
    this.links.copyWithin(this.used, first[subset], end[subset]);
    first[subset] = this.used;
    end[subset] = this.used + held;
    this.used += space;
    limit[subset] = this.used;
  }
}
