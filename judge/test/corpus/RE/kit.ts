// The kit is for the jury's programs.
import { Reader } from 'podium/kit';

console.log(new Reader(0).int());
