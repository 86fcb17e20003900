// Pairs up roads that share a location. Two such roads never cross, and at most one road is left over at each
// location, no two of which meet: so there are at most (N + M) / 2 tours.
#include <iostream>
#include <string>
#include <vector>

int main() {
    int locations;
    std::cin >> locations;
    for (int index = 0, coordinate; index < 2 * locations; index++) std::cin >> coordinate;
    std::vector<std::string> road(locations);
    for (auto& row : road) std::cin >> row;

    std::vector<std::vector<int>> tours;
    for (int middle = 0; middle < locations; middle++) {
        int waiting = -1;
        for (int end = 0; end < locations; end++) {
            if (road[middle][end] != 'Y') continue;
            if (waiting < 0) {
                waiting = end;
                continue;
            }
            tours.push_back({waiting, middle, end});
            road[middle][end] = road[end][middle] = road[middle][waiting] = road[waiting][middle] = 'N';
            waiting = -1;
        }
    }
    for (int a = 0; a < locations; a++) {
        for (int b = 0; b < a; b++) {
            if (road[a][b] == 'Y') tours.push_back({a, b});
        }
    }

    std::cout << tours.size() << '\n';
    for (const auto& stops : tours) {
        std::cout << stops.size() - 1;
        for (int stop : stops) std::cout << ' ' << stop;
        std::cout << '\n';
    }
}
