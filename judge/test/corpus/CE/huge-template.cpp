// says: The compiler
// compile: 500
template <int Depth, class Path> struct Tree : Tree<Depth - 1, Path *>, Tree<Depth - 1, Path (*)()> {};
template <class Path> struct Tree<0, Path> {};

int main() { return sizeof(Tree<60, int>); }
