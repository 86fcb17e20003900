/** No cost is negative. No better bound is known that is cheap to find. */
export default function bound(): number {
  return 0;
}
