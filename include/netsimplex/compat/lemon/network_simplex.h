// LEMON's NetworkSimplex class, solved by netsimplex. It needs C++11 and the rest of LEMON.
//
// Put the folder that holds this `lemon` folder first on the include path, and link with
// -lnetsimplex. A second run() starts from the solution of the first. Where LEMON has no way to
// report a fault, such as a cost that is NaN, std::runtime_error is thrown.

#ifndef LEMON_NETWORK_SIMPLEX_H
#define LEMON_NETWORK_SIMPLEX_H

// Programs may count on getting all of these through this header.
#include <algorithm>
#include <lemon/core.h>
#include <lemon/math.h>
#include <limits>
#include <vector>

#include "netsimplex_model.h"

namespace lemon {

template <typename GR, typename V = int, typename C = V>
class NetworkSimplex {
    typedef typename GR::Node Node;
    typedef typename GR::Arc Arc;
    typedef typename GR::NodeIt NodeIt;
    typedef typename GR::ArcIt ArcIt;
    typedef netsimplex_compat::Model<V, C> Model;

public:
    typedef V Value;
    typedef C Cost;

    enum ProblemType { INFEASIBLE, OPTIMAL, UNBOUNDED };
    enum SupplyType { GEQ, LEQ };
    /// A rule is chosen for speed, so each stands for netsimplex's own choice of method.
    enum PivotRule { FIRST_ELIGIBLE, BEST_ELIGIBLE, BLOCK_SEARCH, CANDIDATE_LIST, ALTERING_LIST };

    /// The upper bound of an arc without one.
    const Value INF;

    NetworkSimplex(const GR &graph, bool /* arc_mixing */ = true)
        : INF(netsimplex_compat::infinity<V>()), graph_(graph), node_place_(graph, 0),
          arc_place_(graph, 0) {
        reset();
    }

    template <typename Map>
    NetworkSimplex &lowerMap(const Map &map) {
        for (ArcIt arc(graph_); arc != INVALID; ++arc)
            model_.set_lower(number(arc), static_cast<Value>(map[arc]));
        return *this;
    }

    template <typename Map>
    NetworkSimplex &upperMap(const Map &map) {
        for (ArcIt arc(graph_); arc != INVALID; ++arc)
            model_.set_upper(number(arc), static_cast<Value>(map[arc]));
        return *this;
    }

    template <typename Map>
    NetworkSimplex &costMap(const Map &map) {
        for (ArcIt arc(graph_); arc != INVALID; ++arc)
            model_.set_cost(number(arc), static_cast<Cost>(map[arc]));
        return *this;
    }

    template <typename Map>
    NetworkSimplex &supplyMap(const Map &map) {
        for (NodeIt node(graph_); node != INVALID; ++node)
            model_.set_supply(number(node), static_cast<Value>(map[node]));
        return *this;
    }

    NetworkSimplex &stSupply(const Node &source, const Node &target, Value amount) {
        model_.clear_supplies();
        model_.set_supply(number(source), amount);
        model_.set_supply(number(target), static_cast<Value>(-amount));
        return *this;
    }

    NetworkSimplex &supplyType(SupplyType type) {
        supply_type_ = type;
        return *this;
    }

    ProblemType run(PivotRule = BLOCK_SEARCH) {
        const int outcome = model_.solve(supply_type_ == GEQ);
        return outcome == NSX_OK ? OPTIMAL : outcome == NSX_UNBOUNDED ? UNBOUNDED : INFEASIBLE;
    }

    NetworkSimplex &resetParams() {
        model_.restore_defaults();
        return supplyType(GEQ);
    }

    /// Reads the graph again. Nodes and arcs that were there before keep their warm start.
    NetworkSimplex &reset() {
        // LEMON lists the newest first. In the order of their making, a matrix is seen to be one.
        std::size_t nodes = std::size_t(countNodes(graph_)), arcs = std::size_t(countArcs(graph_));
        netsimplex_compat::Shape shape(nodes, arcs);
        for (NodeIt node(graph_); node != INVALID; ++node) {
            shape.old_node[--nodes] = node_place_[node] - 1;
            node_place_.set(node, static_cast<int>(nodes + 1));
        }
        for (ArcIt arc(graph_); arc != INVALID; ++arc) {
            shape.old_arc[--arcs] = arc_place_[arc] - 1;
            arc_place_.set(arc, static_cast<int>(arcs + 1));
            shape.start[arcs] = node_place_[graph_.source(arc)] - 1;
            shape.end[arcs] = node_place_[graph_.target(arc)] - 1;
        }
        model_.reshape(shape);
        return resetParams();
    }

    template <typename Number>
    Number totalCost() const {
        return model_.template total_cost<Number>();
    }
    Cost totalCost() const { return totalCost<Cost>(); }

    Value flow(const Arc &arc) const { return model_.flow(number(arc)); }
    Cost potential(const Node &node) const { return model_.potential(number(node)); }

    template <typename Map>
    void flowMap(Map &map) const {
        for (ArcIt arc(graph_); arc != INVALID; ++arc)
            map.set(arc, flow(arc));
    }

    template <typename Map>
    void potentialMap(Map &map) const {
        for (NodeIt node(graph_); node != INVALID; ++node)
            map.set(node, potential(node));
    }

private:
    static std::size_t checked(int place) {
        if (place == 0)
            throw std::runtime_error("netsimplex: the graph has grown; call reset()");
        return static_cast<std::size_t>(place - 1);
    }
    std::size_t number(const Node &node) const { return checked(node_place_[node]); }
    std::size_t number(const Arc &arc) const { return checked(arc_place_[arc]); }

    const GR &graph_;
    // Counted from 1, because a map gives 0 to whatever is added to the graph.
    typename GR::template NodeMap<int> node_place_;
    typename GR::template ArcMap<int> arc_place_;
    SupplyType supply_type_;
    Model model_;
};

} // namespace lemon

#endif
