// problem: files
#include <fstream>

int main() {
    std::fstream in("sum.in");
    int a, b;
    in >> a >> b;
    std::ofstream("sum.out") << a + b << '\n';
}
