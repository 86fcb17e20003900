// says: Unexpected
const answer: number = ;
