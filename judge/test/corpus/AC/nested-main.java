class Outer {
    static class Inner {
        static public void main(String... args) { System.out.println(42); }
    }
}
