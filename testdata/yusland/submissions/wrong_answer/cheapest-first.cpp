// Hires the cheapest worker for each road that is still broken, and never regrets it for one who reaches further.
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

// Returns the least depth that the workers hired in the subtree of `at` reach, and leaves the rest in `workersAt[at]`.
static int repair(int at, int parent) {
  int reached = depth[at] = depth[parent] + 1;
  auto dearer = [](Worker a, Worker b) { return a.cost > b.cost; };
  std::vector<Worker> &heap = workersAt[at];
  std::make_heap(heap.begin(), heap.end(), dearer);
  for (int next : roads[at]) {
    if (next == parent) continue;
    reached = std::min(reached, repair(next, at));
    if (workersAt[next].size() > heap.size()) heap.swap(workersAt[next]);
    for (Worker worker : workersAt[next]) {
      heap.push_back(worker);
      std::push_heap(heap.begin(), heap.end(), dearer);
    }
  }
  if (parent == 0 || reached < depth[at]) return reached;
  for (; !heap.empty() && depth[heap[0].end] >= depth[at]; heap.pop_back()) {
    std::pop_heap(heap.begin(), heap.end(), dearer);
  }
  if (heap.empty()) {
    possible = false;
    return reached;
  }
  total += heap[0].cost;
  return depth[heap[0].end];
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
