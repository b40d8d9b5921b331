//! The tree in Graphviz's language.

use super::Drawing;

impl Drawing {
    /// In the language of Graphviz.
    pub fn dot(&self) -> String {
        let caption: Vec<String> = self.caption.iter().map(|line| escape(line)).collect();
        let mut out = format!(
            "graph isogenies {{\n  layout=neato; overlap=scale; label=\"\\n{}\";\n  \
             node [shape=point, width=0.12];\n",
            caption.join("\\n")
        );
        let style = if self.is_compact { " [style=dashed]" } else { "" };
        for (vertex, children) in self.children.iter().enumerate() {
            out += &match self.label(vertex) {
                Some(label) => format!(
                    "  v{vertex} [shape=box, style=rounded, width=0.3, height=0.3, label=\"{}\"];\n",
                    escape(&label)
                ),
                None => format!("  v{vertex};\n"),
            };
            if vertex < self.stem {
                out += &format!("  v{vertex} -- v{} [penwidth=2];\n", vertex + 1);
            }
            out.extend(children.iter().map(|child| format!("  v{vertex} -- v{child}{style};\n")));
        }
        out + "}\n"
    }
}

/// Graphviz reads escapes and character entities in a label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
