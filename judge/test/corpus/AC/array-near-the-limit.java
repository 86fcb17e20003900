public class Main {
    public static void main(String[] args) {
        int[] kept = new int[14 << 20];
        java.util.Arrays.fill(kept, 42);
        long[][] garbage = new long[16][];
        for (int round = 0; round < 200000; round++) garbage[round % 16] = new long[100];
        System.out.println(kept[kept.length - 1]);
    }
}
