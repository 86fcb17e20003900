// Takes the roads in input order, and gives each the first day on which both crews are free. That can waste days.
#include <algorithm>
#include <cstdio>
#include <set>
#include <vector>

struct Crew {
  int firstFree = 0;
  std::set<int> busyLater;

  void book(int day) {
    if (day > firstFree) busyLater.insert(day);
    else while (busyLater.erase(++firstFree)) {}
  }
};

int main() {
  int n;
  if (std::scanf("%d", &n) != 1) return 1;
  std::vector<Crew> crews(n + 1);
  std::vector<std::vector<int>> days;
  for (int road = 1; road < n; road++) {
    int u, v;
    if (std::scanf("%d %d", &u, &v) != 2) return 1;
    int day = std::max(crews[u].firstFree, crews[v].firstFree);
    while (crews[u].busyLater.count(day) || crews[v].busyLater.count(day)) day++;
    crews[u].book(day);
    crews[v].book(day);
    if (day >= int(days.size())) days.resize(day + 1);
    days[day].push_back(road);
  }
  std::printf("%zu\n", days.size());
  for (const std::vector<int> &roads : days) {
    std::printf("%zu", roads.size());
    for (int road : roads) std::printf(" %d", road);
    std::printf("\n");
  }
}
