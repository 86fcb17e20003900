// From the leaves up, each road is paid for by the worker who reaches it at the least extra cost, which makes all the
// others that much cheaper. Smaller sets are merged into larger: O(n + m log² m).
// It is not tuned, because the time limit is fitted to it.
#include <iostream>
#include <set>
#include <utility>
#include <vector>

// The workers of a subtree, as (cost, where the route ends). Their extra cost is `discount` less than that.
struct Crew {
  std::multiset<std::pair<long long, int>> workers;
  long long discount = 0;
};

static std::vector<std::vector<int>> roads;
static std::vector<Crew> crewAt;
static std::vector<int> depth;
static long long total = 0;

static void merge(Crew &into, Crew &from) {
  if (into.workers.size() < from.workers.size()) std::swap(into, from);
  for (auto [cost, end] : from.workers) into.workers.insert({cost - from.discount + into.discount, end});
  from.workers.clear();
}

// Whether the subtree of `at`, and the road above it, can be repaired.
static bool repair(int at, int parent) {
  depth[at] = depth[parent] + 1;
  Crew &crew = crewAt[at];
  for (int next : roads[at]) {
    if (next == parent) continue;
    if (!repair(next, at)) return false;
    merge(crew, crewAt[next]);
  }
  if (parent == 0) return true;
  while (!crew.workers.empty() && depth[crew.workers.begin()->second] >= depth[at]) {
    crew.workers.erase(crew.workers.begin());
  }
  if (crew.workers.empty()) return false;
  long long extra = crew.workers.begin()->first - crew.discount;
  total += extra;
  crew.discount += extra;
  return true;
}

int main() {
  int n, m;
  std::cin >> n >> m;
  roads.resize(n + 1);
  crewAt.resize(n + 1);
  depth.resize(n + 1);
  for (int road = 1; road < n; road++) {
    int x, y;
    std::cin >> x >> y;
    roads[x].push_back(y);
    roads[y].push_back(x);
  }
  for (int worker = 0; worker < m; worker++) {
    int start, end, cost;
    std::cin >> start >> end >> cost;
    crewAt[start].workers.insert({cost, end});
  }
  std::cout << (repair(1, 0) ? total : -1) << std::endl;
}
