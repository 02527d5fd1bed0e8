public class Factorial {
    public static void main(String[] args) {
        int n = 5;
        int f = 1;
        while (0 < n {
            f = f * n;
            n = n - 1
        }
        System.out.println(f);
    }
}
// After the example of Medeiros, Alvez Junior and Mascarenhas, with its two mistakes.
