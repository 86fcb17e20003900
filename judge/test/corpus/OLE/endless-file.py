# problem: files
with open('sum.out', 'w') as file:
    while True:
        file.write('42 ' * 10000)
