// says: undeclared_name
int main() { return undeclared_name; }
