package com.example.contest;

/* Not this one: public class Decoy { public static void main(String[] args) {} } */
class Helper { static final String TEXT = "public class Other {"; }

public final class Solution {
    public static void main(String[] args) { System.out.println(42); }
}
