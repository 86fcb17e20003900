// The right rule, on plain lists that are scanned at every intersection: O(nm) when routes are long.
#include <algorithm>
#include <cstdio>
#include <vector>

struct Worker {
  int end;
  long long cost;
};

static std::vector<std::vector<int>> roads;
static std::vector<std::vector<Worker>> workersAt;
static std::vector<int> depth;
static long long total = 0;
static bool possible = true;

// Returns the workers who can repair the road above `at`, each with the extra cost of using them.
static std::vector<Worker> repair(int at, int parent) {
  depth[at] = depth[parent] + 1;
  std::vector<Worker> workers = workersAt[at];
  for (int next : roads[at]) {
    if (next == parent) continue;
    for (Worker worker : repair(next, at)) workers.push_back(worker);
  }
  auto ended = [&](Worker worker) { return depth[worker.end] >= depth[at]; };
  workers.erase(std::remove_if(workers.begin(), workers.end(), ended), workers.end());
  if (workers.empty()) {
    possible = possible && parent == 0;
    return workers;
  }
  long long cheapest = workers[0].cost;
  for (Worker worker : workers) cheapest = std::min(cheapest, worker.cost);
  for (Worker &worker : workers) worker.cost -= cheapest;
  total += cheapest;
  return workers;
}

int main() {
  int n, m;
  if (std::scanf("%d %d", &n, &m) != 2) return 1;
  roads.resize(n + 1);
  workersAt.resize(n + 1);
  depth.resize(n + 1);
  for (int road = 1, x, y; road < n && std::scanf("%d %d", &x, &y) == 2; road++) {
    roads[x].push_back(y);
    roads[y].push_back(x);
  }
  for (int start, end, cost; m-- > 0 && std::scanf("%d %d %d", &start, &end, &cost) == 3;) {
    workersAt[start].push_back({end, cost});
  }
  repair(1, 0);
  std::printf("%lld\n", possible ? total : -1);
}
