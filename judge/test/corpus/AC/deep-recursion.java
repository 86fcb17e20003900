// memory: 256
public class Main {
    static int depth(int left) { return left == 0 ? 0 : depth(left - 1) + 1; }

    public static void main(String[] args) { System.out.println(depth(1000000) - 999958); }
}
