// The C API of a libnetsimplex.so that is chosen at run time.
#pragma once

#include <dlfcn.h>
#include <netsimplex.h>

#include <memory>

#include "../edit.hpp"
#include "../program.hpp"

inline void *library;

inline void *symbol(const char *name) {
    if (void *address = dlsym(library, name)) return address;
    throw std::runtime_error(dlerror());
}

// NSX(solve) is the library's nsx_solve, looked up once.
#define NSX(name)                                                                                  \
    ([] {                                                                                          \
        static auto call = reinterpret_cast<decltype(&nsx_##name)>(symbol("nsx_" #name));          \
        return call;                                                                               \
    }())

// A method's refusal of a network's shape, which is a result and not a failure.
struct WrongShape : std::runtime_error {
    using runtime_error::runtime_error;
};

inline void check(int32_t status) {
    if (status == NSX_ERROR_SHAPE) throw WrongShape(NSX(last_error)());
    if (status != NSX_OK) throw std::runtime_error(NSX(last_error)());
}

// An option's names, in the order of their constants. A constant can stand for its name.
struct Choice {
    const char *setting;
    int32_t key;
    std::vector<std::string> names;

    std::string name_of(size_t value) const {
        return value < names.size() ? names[value] : std::to_string(value);
    }
};

inline const Choice METHOD{"method",
                           NSX_OPTION_METHOD,
                           {"auto", "primal", "two-phase", "exterior", "scaling", "paths",
                            "working-set", "matrix", "exterior-hung-rom", "few-columns", "bundles",
                            "reductions", "primal-dual", "bisection", "coarse-scaling",
                            "assignment"}};
inline const Choice PRESOLVE{"presolve", NSX_OPTION_PRESOLVE, {"auto", "off", "normal-form", "full"}};
inline const Choice PRICING{
    "pricing",
    NSX_OPTION_PRICING,
    {"block", "dantzig", "first", "candidate-list", "lrc", "lrs", "anti-stalling", "bland"}};
inline const Choice REPAIR{"repair", NSX_OPTION_REPAIR, {"auto", "paths", "pivots", "cold", "prices"}};

class Network {
    struct Free {
        void operator()(nsx_network *net) const { NSX(free)(net); }
    };
    std::unique_ptr<nsx_network, Free> handle;

    Network() = default;

  public:
    // `create` is a constructor of the C API, and `inputs` are all its arguments but the last.
    template <class Create, class... Inputs> static Network from(Create create, Inputs... inputs) {
        nsx_network *net = nullptr;
        check(create(inputs..., &net));
        Network network;
        network.handle.reset(net);
        return network;
    }

    explicit Network(const Instance &i)
        : Network(from(NSX(create_i64), i.nodes(), i.arcs(), i.start.data(), i.end.data(),
                       i.cost.data(), i.lower.empty() ? i.capacity.data() : nullptr,
                       i.supply.data(), 0)) {
        if (!i.lower.empty()) set_bounds(i.arcs(), nullptr, i.lower.data(), i.capacity.data());
    }

    operator nsx_network *() const { return handle.get(); }

    Network clone() const { return from(NSX(clone), handle.get()); }

    void configure(const Arguments &arguments) {
        for (const Choice *choice : {&METHOD, &PRESOLVE, &PRICING, &REPAIR}) {
            const auto &names = choice->names;
            std::string name = arguments.text(choice->setting, names[0]);
            int32_t value = std::find(names.begin(), names.end(), name) - names.begin();
            if (std::isdigit(name[0]))
                value = std::stoi(name);
            else if (size_t(value) == names.size())
                throw std::runtime_error(name + " is no " + choice->setting);
            // A default is left unset, since an older library may lack the option.
            if (value) check(NSX(set_option_i32)(*this, choice->key, value));
        }
        if (double limit = arguments.number("work", 0))
            check(NSX(set_option_f64)(*this, NSX_OPTION_WORK_LIMIT, limit));
        if (int32_t threads = arguments.number("threads", 1); threads != 1)
            check(NSX(set_option_i32)(*this, NSX_OPTION_THREADS, threads));
        if (arguments.number("basis", 0))
            check(NSX(set_option_i32)(*this, NSX_OPTION_END_IN_BASIS, 1));
    }

    void set(int32_t field, int32_t index, int64_t value) {
        check(NSX(set_i64)(*this, field, 1, &index, &value));
    }

    void set_bounds(int32_t count, const int32_t *arcs, const int64_t *lower,
                    const int64_t *capacity) {
        check(NSX(set_bounds_i64)(*this, count, arcs, lower, capacity));
    }

    // The numbers of new arcs or nodes go to `added`.
    void apply(const Edit &edit, int32_t *added = nullptr) {
        const int32_t *indices = edit.indices.empty() ? nullptr : edit.indices.data();
        const int64_t *values = edit.values.data();
        if (edit.kind == Edit::AddArcs) {
            int32_t count = edit.values.size() / 2;
            check(NSX(add_arcs_i64)(*this, count, indices, indices + count, values, nullptr,
                                    values + count, added));
        } else if (edit.kind == Edit::AddNodes) {
            check(NSX(add_nodes_i64)(*this, edit.values.size(), values, added));
        } else if (edit.kind == Edit::RemoveNodes) {
            check(NSX(remove_nodes)(*this, edit.indices.size(), indices));
        } else if (edit.kind == Edit::Bounds) {
            set_bounds(edit.indices.size(), indices, values, values + edit.indices.size());
        } else {
            const int32_t fields[] = {NSX_COST, NSX_CAPACITY, NSX_SUPPLY};
            check(NSX(set_i64)(*this, fields[edit.kind], edit.values.size(), indices, values));
        }
    }

    void solve() { check(NSX(solve)(*this)); }

    // Solves, and gives the objective or NO_FLOW.
    int64_t optimum() {
        int32_t status = NSX(solve)(*this);
        if (status == NSX_INFEASIBLE) return NO_FLOW;
        check(status);
        return objective();
    }

    void verify() const { check(NSX(verify_outcome)(*this)); }

    int64_t get(int32_t field, int32_t index) const {
        int64_t value;
        check(NSX(get_i64)(*this, field, 1, &index, &value));
        return value;
    }

    int64_t objective() const {
        int64_t value;
        check(NSX(get_i64)(*this, NSX_OBJECTIVE, 1, nullptr, &value));
        return value;
    }

    void read_flow(std::vector<int64_t> &flow) const {
        check(NSX(get_i64)(*this, NSX_FLOW, flow.size(), nullptr, flow.data()));
    }

    void read_flow(std::vector<double> &flow) const {
        check(NSX(get_f64)(*this, NSX_FLOW, flow.size(), nullptr, flow.data()));
    }

    int64_t statistic(int32_t key) const {
        int64_t value;
        check(NSX(get_statistic_i64)(*this, key, &value));
        return value;
    }

    std::string log() const {
        size_t size = 0;
        NSX(get_log)(*this, 0, nullptr, &size);
        std::string text(size, 0);
        check(NSX(get_log)(*this, size, text.data(), &size));
        return text.c_str();
    }

    void describe(Record &record) const {
        record.add("method", METHOD.name_of(statistic(NSX_STATISTIC_METHOD)));
        for (auto [name, key] : {std::pair{"pivots", NSX_STATISTIC_PIVOTS},
                                 {"degenerate_pivots", NSX_STATISTIC_DEGENERATE_PIVOTS},
                                 {"longest_degenerate_run", NSX_STATISTIC_LONGEST_DEGENERATE_RUN},
                                 {"augmentations", NSX_STATISTIC_AUGMENTATIONS},
                                 {"work", NSX_STATISTIC_WORK},
                                 {"width", NSX_STATISTIC_WIDTH}})
            record.add(name, statistic(key));
    }
};
