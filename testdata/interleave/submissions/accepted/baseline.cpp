// Takes one digit from every string in each round: in rising order of digit, then in falling order, and so on.
#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

int main() {
  int count;
  std::cin >> count;
  std::vector<std::string> strings(count);
  std::size_t longest = 0;
  for (auto &text : strings) {
    std::cin >> text;
    longest = std::max(longest, text.size());
  }
  std::string output;
  for (std::size_t round = 0; round < longest; round++) {
    std::string byDigit[10];
    for (int index = 0; index < count; index++) {
      if (round < strings[index].size()) byDigit[strings[index][round] - '0'] += std::to_string(index + 1) + ' ';
    }
    for (int step = 0; step < 10; step++) output += byDigit[round % 2 == 0 ? step : 9 - step];
  }
  output.back() = '\n';
  std::cout << output;
}
