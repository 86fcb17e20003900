// checker: kattis
// says: The checker does not compile
int main(void) { return ) }
