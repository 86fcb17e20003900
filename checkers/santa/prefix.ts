import { type Geography, SECTORS } from './geography.ts';
import { HOME } from './instance.ts';

/** The weights of the outlook, in typical flights. They were fitted on generated cases. */
const FOR_PEAK = 0.45;
const FOR_LOAD = 0.25;
const FOR_DUPLICATE = 0.1;
const FOR_SHORTAGE = 0.03;
const FOR_CHOICE = 0.38;
const FOR_SECTOR = 2;
const FOR_REMOTENESS = 0.95;

/**
 * The start of a plan. What to pack is decided in hindsight: a wish that the bag cannot meet is added to the load that
 * left home, provided that the bag was never too full for it.
 *
 * The outlook compares prefixes of one length by how hard their futures look, up to a constant. It is worse for a full
 * bag, for duplicates in it, for kinds that the houses left want and hold in unequal numbers, and for houses left
 * thinly spread or far from home. It is better the more houses the bag could serve.
 */
export class Prefix {
  at = HOME;
  distance = 0;
  /** Of the set of houses visited. */
  hash = 0;
  private load = 0;
  private peak = 0;
  /** The outlook now, and as it would be at home with an empty bag; both leave out `choice`. */
  private outlook = 0;
  private emptyOutlook = 0;
  /** The houses left that want a kind in the bag. */
  private choice = 0;
  private readonly geography: Geography;
  /** Several tables in one array, so that one call copies them: the bag by kind comes first, the others at offsets. */
  private readonly counts: Int16Array;
  private readonly wanted: number;
  private readonly held: number;
  private readonly inSector: number;
  private readonly visitedBits: number;

  constructor(geography: Geography) {
    this.geography = geography;
    this.wanted = geography.land.volumes.length;
    this.held = 2 * this.wanted;
    this.inSector = 3 * this.wanted;
    this.visitedBits = this.inSector + SECTORS;
    this.counts = new Int16Array(this.visitedBits + Math.ceil(geography.size / 16));
  }

  /** The prefix that has visited nobody. */
  static start(geography: Geography): Prefix {
    const prefix = new Prefix(geography);
    for (let house = 1; house < geography.size; house++) prefix.count(house, 1);
    prefix.counts[prefix.visitedBits] = 1 << HOME;
    return prefix;
  }

  copyFrom(other: Prefix): void {
    this.at = other.at;
    this.distance = other.distance;
    this.hash = other.hash;
    this.load = other.load;
    this.peak = other.peak;
    this.outlook = other.outlook;
    this.emptyOutlook = other.emptyOutlook;
    this.choice = other.choice;
    this.counts.set(other.counts);
  }

  /** `perWish` is the number of kinds over the number of houses left. */
  currentOutlook(perWish: number): number {
    return this.outlook - FOR_CHOICE * perWish * this.choice;
  }

  outlookAtHome(): number {
    return this.emptyOutlook;
  }

  outlookAfter(house: number, perWish: number): number {
    return this.outlook + this.bagRise(house) - this.mapFall(house) - FOR_CHOICE * perWish * this.choiceAfter(house);
  }

  canVisit(house: number): boolean {
    const visited = this.counts[this.visitedBits + (house >> 4)] & (1 << (house & 15));
    return visited === 0 && this.peakAfter(house) <= this.geography.land.capacity;
  }

  visit(house: number): void {
    const { counts, geography } = this;
    const given = geography.land.wants[house];
    const taken = geography.land.holds[house];
    this.distance += geography.between(this.at, house);
    this.at = house;
    this.hash ^= Math.imul(Math.imul(house, 0x9e3779b1) >>> 7, 0x85ebca6b);
    this.outlook += this.bagRise(house) - this.mapFall(house);
    this.emptyOutlook += 2 * FOR_SHORTAGE * (1 - this.shortage(given) + this.shortage(taken)) - this.mapFall(house);
    this.choice = this.choiceAfter(house);
    this.peak = this.peakAfter(house);
    this.load = this.loadAfter(house);
    if (counts[given] > 0) counts[given]--;
    counts[taken]++;
    counts[this.visitedBits + (house >> 4)] |= 1 << (house & 15);
    this.count(house, -1);
  }

  flyHome(): void {
    this.distance += this.geography.between(this.at, HOME);
    this.at = HOME;
    this.load = 0;
    this.peak = 0;
    this.choice = 0;
    this.outlook = this.emptyOutlook;
    this.counts.fill(0, 0, this.wanted);
  }

  private count(house: number, change: number): void {
    const { land, sectorOf } = this.geography;
    this.counts[this.wanted + land.wants[house]] += change;
    this.counts[this.held + land.holds[house]] += change;
    this.counts[this.inSector + sectorOf[house]] += change;
  }

  private shortage(kind: number): number {
    return this.counts[this.wanted + kind] - this.counts[this.held + kind];
  }

  private loadAfter(house: number): number {
    const { volumes, holds, wants } = this.geography.land;
    return this.load + volumes[holds[house]] - (this.counts[wants[house]] > 0 ? volumes[wants[house]] : 0);
  }

  private peakAfter(house: number): number {
    const { volumes, wants } = this.geography.land;
    return Math.max(this.loadAfter(house), this.peak + (this.counts[wants[house]] > 0 ? 0 : volumes[wants[house]]));
  }

  private choiceAfter(house: number): number {
    const { counts, wanted } = this;
    const given = this.geography.land.wants[house];
    const taken = this.geography.land.holds[house];
    const lost = counts[given] === 1 ? counts[wanted + given] : Math.min(1, counts[given]);
    return this.choice - lost + (counts[taken] === 0 ? counts[wanted + taken] : 0);
  }

  /** Shortages count by their squares, net of the bag, so only packing changes them. */
  private bagRise(house: number): number {
    const { land, meanVolume } = this.geography;
    const spare = this.counts[land.wants[house]];
    const fuller = FOR_PEAK * (this.peakAfter(house) - this.peak) + FOR_LOAD * (this.loadAfter(house) - this.load);
    const duplicates = this.counts[land.holds[house]] - Math.max(0, spare - 1);
    const shortages = spare > 0 ? 0 : 1 - 2 * this.shortage(land.wants[house]);
    return fuller / meanVolume + FOR_DUPLICATE * duplicates + FOR_SHORTAGE * shortages;
  }

  /** A tour of n random points in a sector grows with the square root of n. */
  private mapFall(house: number): number {
    const { geography } = this;
    const left = this.counts[this.inSector + geography.sectorOf[house]];
    const remoteness = geography.between(HOME, house) / geography.side;
    return FOR_SECTOR * (Math.sqrt(left) - Math.sqrt(left - 1)) + FOR_REMOTENESS * remoteness;
  }
}
