import resource
import sys

resource.setrlimit(resource.RLIMIT_STACK, (1 << 29, -1))
assert resource.getrlimit(resource.RLIMIT_STACK)[0] == 1 << 29
resource.setrlimit(resource.RLIMIT_STACK, (resource.RLIM_INFINITY, resource.RLIM_INFINITY))
sys.setrecursionlimit(10**9)
print(sum(map(int, input().split())))
