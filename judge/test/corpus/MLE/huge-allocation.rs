fn main() {
    println!("{}", std::hint::black_box(vec![1u8; 1 << 44]).len());
}
