// Times netsimplex through its C API.
#include "commands.hpp"
#include "library.hpp"

const char USAGE[] = R"(usage: ours LIBRARY COMMAND FILE... [KEY=VALUE ...]
  cold          a cold solve                 form=arcs|matrix|sevenths budget= cap=
  posed         the same, of a .posed file   budget= cap= work= log=1
  ranges        all ranges, of either file   budget=
  small         create, solve, free in turn  budget= threads=
  threads       a batch on 1 and 2 threads
  warm          running sequences of edits   loops=a..mr other=FILE steps= budget= logs=DIR log=1
  replay        a FILE and its recorded loop runs= cap= steps= cold=0 each=1 log=1
  steps         the same, a line a step      steps= work=
  undisturbing  raise costs of unused arcs   arcs= budget=
  endurance     memory over many edits       steps= cap=
  assignment    nsx_assignment on a matrix   budget= cap=
  sparse-assignment  of the arcs as pairs    budget= cap=
  origins       shortest paths from many     origins= budget=
  max-flow      between the last two nodes   budget= cap=
cold, posed, warm and replay also take method=, presolve=, pricing=, repair=, threads= and basis=1.
Budgets and caps are in seconds.)";

const char KEYS[] = "arcs basis budget cap cold each form log logs loops method origins other "
                    "presolve pricing repair runs steps threads work";

int main(int count, char **words) try {
    const std::map<std::string, void (*)(const Arguments &)> commands{
        {"cold", cold},
        {"posed", posed},
        {"ranges", ranges},
        {"small", small},
        {"threads", threads},
        {"warm", warm},
        {"replay", replay},
        {"steps", steps},
        {"undisturbing", undisturbing},
        {"endurance", endurance},
        {"assignment", assignment},
        {"sparse-assignment", sparse_assignment},
        {"origins", origins},
        {"max-flow", max_flow},
    };
    if (count < 4 || !commands.count(words[2])) throw std::runtime_error(USAGE);
    library = dlopen(words[1], RTLD_NOW);
    if (!library) throw std::runtime_error(dlerror());
    commands.at(words[2])(Arguments(words + 3, words + count, KEYS));
} catch (const WrongShape &) {
    Record().add("status", std::string("inapplicable")).print();
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
