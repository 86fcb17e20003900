# memory: 256
import multiprocessing
import subprocess


def double(number):
    return 2 * number


if __name__ == '__main__':
    subprocess.run(['true'], check=True, start_new_session=True)
    with multiprocessing.Pool(2) as pool:
        print(sum(pool.map(double, [10, 11])))
