# problem: files
with open('sum.in') as source, open('sum.out', 'w') as target:
    print(sum(map(int, source.read().split())), file=target)
