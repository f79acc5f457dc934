// A problem as its user poses it, read from the file that instances/problem.py writes.
#pragma once

#include "instance.hpp"

struct ProblemHead {
    int64_t nodes, arcs, listed, lowers, rows, is_real, balance, maximize;

    static ProblemHead read(std::istream &in) {
        char magic[8];
        ProblemHead head;
        in.read(magic, 8).read(reinterpret_cast<char *>(&head), sizeof head);
        if (!in || std::string(magic, 8) != "NSXPOSED")
            throw std::runtime_error("the file is not a posed problem");
        return head;
    }
};

// With `rows`, the costs are a matrix and the other arrays of the arcs are empty.
template <class Value> struct Problem : ProblemHead {
    std::vector<Value> supply, cost, capacity, lower;
    std::vector<int32_t> start, end;

    Problem(const ProblemHead &head, std::istream &in) : ProblemHead(head) {
        read_array(in, supply, nodes);
        read_array(in, cost, arcs);
        read_array(in, capacity, listed);
        read_array(in, lower, lowers);
        read_array(in, start, listed);
        read_array(in, end, listed);
        if (!in) throw std::runtime_error("the posed problem is cut off");
    }
};
