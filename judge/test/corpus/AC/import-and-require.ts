import * as fs from 'fs';

enum Place { First, Second }
const words: string[] = fs.readFileSync(0, 'utf8').split(' ');
if (require.main === module) console.log(require('util').format('%d', +words[Place.First] + +words[Place.Second]));
