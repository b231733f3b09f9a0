package io.costate.verification.matrix;

import io.costate.spi.Costate;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.plugin.Trait;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;

/**
 * What a problem and the plugins need and provide. An edge leads from each member to a trait that it provides, and from a
 * trait to each member that needs it. Members can work together if every trait that leads into them is also reached from
 * them.
 */
final class TraitGraph {
    private static final String PROBLEM = "the problem";

    private final Graph<Object, DefaultEdge> graph = new SimpleDirectedGraph<>(DefaultEdge.class);

    TraitGraph(Costate costate, Set<Trait> problemNeeds, Set<Trait> problemProvides) {
        add(PROBLEM, problemNeeds, problemProvides);
        Cell.KINDS.forEach(
                kind -> costate.plugins(kind).forEach(plugin -> add(plugin, plugin.needs(), plugin.provides())));
    }

    private void add(Object member, Set<Trait> needs, Set<Trait> provides) {
        graph.addVertex(member);
        needs.forEach(trait -> Graphs.addEdgeWithVertices(graph, trait, member));
        provides.forEach(trait -> Graphs.addEdgeWithVertices(graph, member, trait));
    }

    /** Returns why these plugins cannot solve the problem, or the empty string. */
    String refusal(Collection<Plugin> plugins) {
        List<Object> members =
                Stream.<Object>concat(Stream.of(PROBLEM), plugins.stream()).toList();
        List<String> unmet = new ArrayList<>();
        for (Object member : members) {
            Graphs.predecessorListOf(graph, member).stream()
                    .filter(trait -> members.stream().noneMatch(provider -> graph.containsEdge(provider, trait)))
                    .map(trait -> (member instanceof Plugin plugin ? plugin.id() : member) + " needs "
                            + ((Trait) trait).description())
                    .sorted()
                    .forEach(unmet::add);
        }
        return String.join(", and ", unmet);
    }
}
