import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.Map;

public class FiveArrays {
    interface Nsx extends Library {
        int OK = 0, COST = 2, OBJECTIVE = 9;

        int nsx_create_i64(int nodes, int arcs, int[] start, int[] end, long[] cost,
                long[] capacity, long[] supply, int indexBase, PointerByReference out);
        int nsx_solve(Pointer net);
        int nsx_get_i64(Pointer net, int field, int count, int[] indices, long[] values);
        int nsx_set_i64(Pointer net, int field, int count, int[] indices, long[] values);
        void nsx_free(Pointer net);
        String nsx_last_error();
    }

    static final Nsx nsx =
            Native.load("netsimplex", Nsx.class, Map.of(Library.OPTION_STRING_ENCODING, "UTF-8"));

    static void check(int status) {
        if (status != Nsx.OK) throw new IllegalStateException(nsx.nsx_last_error());
    }

    static long optimum(Pointer net) {
        long[] total = new long[1];
        check(nsx.nsx_solve(net));
        check(nsx.nsx_get_i64(net, Nsx.OBJECTIVE, 1, null, total));
        return total[0];
    }

    public static void main(String[] arguments) {
        int[] start = {1, 1, 2, 3, 2, 2, 3, 5, 4}, end = {2, 3, 3, 2, 5, 4, 4, 4, 5};
        long[] cost = {5, 0, 4, 3, -2, 2, 2, 0, -5}, capacity = {2, 1, 2, 1, 10, 1, 3, 5, 10};
        long[] supply = {1, 2, -2, 0, -1};

        PointerByReference out = new PointerByReference();
        check(nsx.nsx_create_i64(5, 9, start, end, cost, capacity, supply, 1, out));
        Pointer net = out.getValue();
        try {
            long before = optimum(net);
            check(nsx.nsx_set_i64(net, Nsx.COST, 1, new int[] {9}, new long[] {1}));
            long after = optimum(net);
            System.out.println("cost " + before + ", then " + after);
            if (before != -24 || after != 2) throw new AssertionError("wrong cost");
        } finally {
            nsx.nsx_free(net);
        }
    }
}
