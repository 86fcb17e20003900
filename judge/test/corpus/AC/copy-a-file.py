import shutil

with open('answer', 'w') as file:
    file.write('42')
print(open(shutil.copy2('answer', 'copy')).read())
