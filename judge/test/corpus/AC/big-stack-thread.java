// memory: 256
public class Main {
    static int depth(int left) { return left == 0 ? 0 : depth(left - 1) + 1; }

    public static void main(String[] args) {
        new Thread(null, () -> System.out.println(depth(1000000) - 999958), "big", 1L << 30).start();
    }
}
