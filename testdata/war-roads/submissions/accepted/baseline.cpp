// A nearest-neighbour ring through the special cities. Its jobs go, in ring order, to the crew that is free first.
#include <algorithm>
#include <cstdio>
#include <vector>

using Table = std::vector<std::vector<int>>;

int readInt() {
  int value;
  return std::scanf("%d", &value) == 1 ? value : 0;
}

int main() {
  const int size = readInt(), roadCount = readInt(), specialCount = readInt(), crews = readInt(), noPath = 1 << 29;
  std::vector<int> ring(specialCount), lengths(roadCount + 1), dailyRises(roadCount + 1);
  for (int& city : ring) city = readInt();
  for (int skipped = 0; skipped < 2 * size; skipped++) readInt();
  Table roadOf(size + 1, std::vector<int>(size + 1)), distance(size + 1, std::vector<int>(size + 1, noPath));
  for (int road = 1; road <= roadCount; road++) {
    int from = readInt(), to = readInt();
    roadOf[from][to] = roadOf[to][from] = road;
    distance[from][to] = distance[to][from] = lengths[road] = readInt();
    readInt();
    dailyRises[road] = readInt();
  }
  for (int via = 1; via <= size; via++) {
    for (auto& row : distance) {
      for (int to = 1; to <= size; to++) row[to] = std::min(row[to], row[via] + distance[via][to]);
    }
  }

  for (int city = 1; ring.size() < 3; city++) {
    if (city != ring[0] && city != ring[1] && distance[ring[0]][city] < noPath) ring.push_back(city);
  }
  for (auto next = ring.begin() + 1; next != ring.end(); ++next) {
    auto price = [&](int city) {
      int road = roadOf[next[-1]][city];
      return road > 0 ? lengths[road] * dailyRises[road] : noPath;
    };
    std::iter_swap(next, std::min_element(next, ring.end(), [&](int a, int b) { return price(a) < price(b); }));
  }

  // New roads are dear, so where the ring has no road it goes by way of another city if it can.
  for (size_t index = 0; index < ring.size(); index++) {
    for (int via = 1; via <= size; via++) {
      int from = ring[index], to = ring[(index + 1) % ring.size()];
      if (roadOf[from][to] || !roadOf[from][via] || !roadOf[via][to]) continue;
      if (std::count(ring.begin(), ring.end(), via) == 0) ring.insert(ring.begin() + index + 1, via);
    }
  }

  std::vector<int> freeOn(crews, 1);
  Table repairs, newRoads;
  for (size_t index = 0; index < ring.size(); index++) {
    int from = ring[index], to = ring[(index + 1) % ring.size()], road = roadOf[from][to];
    int& day = *std::min_element(freeOn.begin(), freeOn.end());
    if (road > 0) repairs.push_back({day, road});
    else newRoads.push_back({day, from, to});
    day += road > 0 ? lengths[road] : distance[from][to];
  }
  std::printf("%zu\n", repairs.size());
  for (auto& repair : repairs) std::printf("%d %d\n", repair[0], repair[1]);
  std::printf("%zu\n", newRoads.size());
  for (auto& road : newRoads) std::printf("%d %d %d\n", road[0], road[1], road[2]);
}
