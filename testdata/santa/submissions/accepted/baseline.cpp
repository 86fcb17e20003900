// Each trip goes on to the nearest house for as long as the bag has room for the larger of its two presents.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <vector>

struct House {
  int x, y, holds, wants;
  bool done;
};

int readInt() {
  int value;
  return std::scanf("%d", &value) == 1 ? value : 0;
}

std::vector<int> nextTrip(std::vector<House>& houses, const std::vector<int>& volumes, int room) {
  std::vector<int> trip;
  for (int at = 0;;) {
    auto distance = [&](int to) { return std::hypot(houses[to].x - houses[at].x, houses[to].y - houses[at].y); };
    int nearest = 0;
    for (int house = 1; house < static_cast<int>(houses.size()); house++) {
      if (!houses[house].done && (nearest == 0 || distance(house) < distance(nearest))) nearest = house;
    }
    room -= std::max(volumes[houses[nearest].holds], volumes[houses[nearest].wants]);
    if (nearest == 0 || room < 0) return trip;
    houses[nearest].done = true;
    trip.push_back(at = nearest);
  }
}

int main() {
  for (int cases = readInt(); cases > 0; cases--) {
    int children = readInt(), kinds = readInt(), capacity = readInt();
    std::vector<House> houses{{readInt(), readInt(), 0, 0, true}};
    std::vector<int> volumes{0};
    while (kinds--) volumes.push_back(readInt());
    while (children--) houses.push_back({readInt(), readInt(), readInt(), readInt(), false});
    for (std::vector<int> trip; !(trip = nextTrip(houses, volumes, capacity)).empty();) {
      for (int house : trip) std::printf("2 %d\n", houses[house].wants);
      for (int house : trip) std::printf("1 %d\n3 %d\n2 %d\n", house, houses[house].wants, houses[house].holds);
      std::puts("1 0");
      for (int house : trip) std::printf("3 %d\n", houses[house].holds);
    }
    std::puts("0");
  }
}
