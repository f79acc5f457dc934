// The one-call solvers for assignment and maximum flow.
#include "../measure.hpp"
#include "commands.hpp"
#include "library.hpp"

// On doubles, as SciPy takes them.
void assignment(const Arguments &arguments) {
    Instance instance(arguments.files[0]);
    int32_t rows = instance.rows(), columns = instance.columns();
    std::vector<double> cost(instance.cost.begin(), instance.cost.end());
    std::vector<int32_t> column_of(rows);
    Record record;
    measure(arguments, record, [&] {
        double objective, began = now();
        check(NSX(assignment_f64)(rows, columns, cost.data(), NSX_ROW_MAJOR, NSX_SENSE_MINIMIZE, 0,
                                  column_of.data(), &objective));
        return now() - began;
    });
    int64_t optimum = 0;
    for (int32_t row = 0; row < rows; row++)
        if (column_of[row] >= 0) optimum += instance.cost[size_t(row) * columns + column_of[row]];
    record.add("objective", optimum).print();
}

void max_flow(const Arguments &arguments) {
    Instance i(arguments.files[0]);
    int32_t source = i.nodes() - 2, sink = i.nodes() - 1;
    std::vector<int64_t> flow(i.arcs(), -1);
    int64_t value = 0;
    Record record;
    measure(arguments, record, [&] {
        double began = now();
        check(NSX(max_flow_i64)(i.nodes(), i.arcs(), i.start.data(), i.end.data(),
                                i.capacity.data(), source, sink, 0, &value, flow.data(), nullptr));
        return now() - began;
    });
    record.add("objective", value).print();
}
