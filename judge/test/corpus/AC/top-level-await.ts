const answer: number = await Promise.resolve(42);
require('fs').writeSync(1, `${answer}\n`);
