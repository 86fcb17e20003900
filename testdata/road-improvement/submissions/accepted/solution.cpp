// From the root down, a city gives the roads to its children the first days other than that of the road above it.
// O(n). It is not tuned, because the time limit is fitted to it.
#include <iostream>
#include <utility>
#include <vector>

static std::vector<std::vector<std::pair<int, int>>> roadsAt;
static std::vector<std::vector<int>> days;

static void assignDays(int city, int parent, int takenDay) {
  int day = 0;
  for (auto [next, road] : roadsAt[city]) {
    if (next == parent) continue;
    if (day == takenDay) day++;
    if (day >= int(days.size())) days.resize(day + 1);
    days[day].push_back(road);
    assignDays(next, city, day++);
  }
}

int main() {
  int n;
  std::cin >> n;
  roadsAt.resize(n + 1);
  for (int road = 1; road < n; road++) {
    int u, v;
    std::cin >> u >> v;
    roadsAt[u].push_back({v, road});
    roadsAt[v].push_back({u, road});
  }
  assignDays(1, 0, -1);
  std::cout << days.size() << std::endl;
  for (const std::vector<int> &roads : days) {
    std::cout << roads.size();
    for (int road : roads) std::cout << ' ' << road;
    std::cout << std::endl;
  }
}
