package dev.brace.io.lsl;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.NumberText;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads and writes LSL's {@code info} document for the back ends. The document comes from untrusted programs, so its
 * size and depth are limited and DTDs are refused.
 */
public final class InfoXml {
    private static final int MAX_DEPTH = 32;

    /** liblsl writes control characters as references, which XML 1.0 does not allow. */
    private static final Pattern FORBIDDEN_CHARACTERS =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|&#0{0,2}(?:[0-8]|1[124-9]|2\\d|3[01]);");

    /** Matches a tag without attributes. liblsl lets a program put any text there, such as "serial number". */
    private static final Pattern PLAIN_TAG = Pattern.compile("<(/?+)([^<>=?!/][^<>=]{0,200}?)\\s?(/?)>");

    private final Element root;

    private InfoXml(Element root) {
        this.root = root;
    }

    public static InfoXml parse(String xml) {
        if (xml.length() > StreamInfo.MAX_XML_BYTES) {
            throw invalid("is larger than " + (StreamInfo.MAX_XML_BYTES >> 20) + " MiB");
        }
        try {
            return parseStrictly(xml);
        } catch (BadInputException malformed) {
            return parseStrictly(withValidNames(xml));
        }
    }

    private static String withValidNames(String xml) {
        return PLAIN_TAG
                .matcher(xml)
                .replaceAll(tag -> "<$1"
                        + tag.group(2).strip().replaceAll("[^\\w.-]", "_").replaceFirst("^(?=[\\d.-]|$)", "_") + "$3>");
    }

    private static InfoXml parseStrictly(String xml) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            StringReader text =
                    new StringReader(FORBIDDEN_CHARACTERS.matcher(xml.strip()).replaceAll("\uFFFD"));
            Document document = builder.parse(new InputSource(text));
            // XML 1.1 allows names and characters that could not be written into a recording.
            if (!document.getXmlVersion().equals("1.0")) {
                throw invalid("is not XML 1.0");
            }
            return new InfoXml(document.getDocumentElement());
        } catch (SAXException | IOException e) {
            throw invalid("is not plain XML of at most " + MAX_DEPTH + " levels");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    public StreamInfo stream() {
        double count = number("channel_count");
        if (!(count >= 1 && count <= StreamInfo.MAX_CHANNELS) || count != Math.rint(count)) {
            throw invalid("needs a channel count from 1 to " + StreamInfo.MAX_CHANNELS);
        }
        double rateHz = number("nominal_srate");
        if (!(rateHz >= 0 && Double.isFinite(rateHz))) {
            throw invalid("needs a rate of 0 or more");
        }
        SampleFormat format = Arrays.stream(SampleFormat.values())
                .filter(f -> f.id().equalsIgnoreCase(field("channel_format")))
                .findFirst()
                .orElseThrow(() -> invalid("names no known sample format"));
        StreamSpec spec = new StreamSpec(field("name"), field("type"), rateHz, channels((int) count));
        StringBuilder content = new StringBuilder();
        children(root, "desc").forEach(element -> copyContent(element, content));
        String desc = content.toString().isBlank() ? "" : "<desc>" + content + "</desc>";
        return new StreamInfo(spec, format, field("source_id"), field("uid"), field("hostname"), desc);
    }

    /** Returns the text of a child of {@code info}, or an empty string when there is none. */
    public String field(String name) {
        return text(root, name);
    }

    /**
     * Returns a numeric field, or NaN when it is absent or not a number. Old liblsl writes a decimal comma on some
     * computers.
     */
    public double number(String name) {
        try {
            return Double.parseDouble(field(name).replace(',', '.'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Returns the texts of the elements at a path below {@code info}, such as {@code desc/channels/channel/label}. */
    public List<String> texts(String path) {
        return elementsAt(path).stream().map(Node::getTextContent).toList();
    }

    /** Writes the document, with further children of {@code info}, and with or without the description. */
    public static String write(StreamInfo stream, Map<String, String> extraFields, boolean withDescription) {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\"?>\n<info>");
        xml.append(element("name", stream.name()))
                .append(element("type", stream.spec().type()))
                .append(element("channel_count", Integer.toString(stream.channelCount())))
                .append(element("channel_format", stream.format().id()))
                .append(element("source_id", stream.sourceId()))
                .append(element("nominal_srate", NumberText.format(stream.spec().rateHz())))
                .append(element("version", "1.1"))
                .append(element("uid", stream.uid()))
                .append(element("hostname", stream.host()));
        new TreeMap<>(extraFields).forEach((name, value) -> xml.append(element(name, value)));
        return xml.append(withDescription ? desc(stream) : "<desc/>")
                .append("</info>\n")
                .toString();
    }

    private static String desc(StreamInfo stream) {
        if (!stream.desc().isEmpty()) {
            return stream.desc();
        }
        return stream.spec().channels().stream()
                .map(c -> element("label", c.label()) + element("type", c.type()) + element("unit", c.unit()))
                .map(fields -> "<channel>" + fields + "</channel>")
                .collect(Collectors.joining("", "<desc><channels>", "</channels></desc>"));
    }

    private List<Channel> channels(int count) {
        List<Element> described = elementsAt("desc/channels/channel");
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Optional<Element> channel = i < described.size() ? Optional.of(described.get(i)) : Optional.empty();
            UnaryOperator<String> field =
                    name -> channel.map(c -> text(c, name)).orElse("");
            String label = field.apply("label");
            channels.add(
                    new Channel(label.isEmpty() ? "Ch" + (i + 1) : label, field.apply("type"), field.apply("unit")));
        }
        return channels;
    }

    private List<Element> elementsAt(String path) {
        List<Element> level = List.of(root);
        for (String step : path.split("/", -1)) {
            level = level.stream().flatMap(e -> children(e, step).stream()).toList();
        }
        return level;
    }

    private static List<Element> children(Element parent, String name) {
        List<Element> found = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child && child.getTagName().equals(name)) {
                found.add(child);
            }
        }
        return found;
    }

    private static String text(Element parent, String name) {
        List<Element> found = children(parent, name);
        return found.isEmpty() ? "" : found.get(0).getTextContent().strip();
    }

    /** LSL descriptions hold only elements and text. */
    private static void copyContent(Element parent, StringBuilder xml) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Text text) {
                xml.append(escape(text.getData()));
            } else if (node instanceof Element element) {
                xml.append('<').append(element.getTagName()).append('>');
                copyContent(element, xml);
                xml.append("</").append(element.getTagName()).append('>');
            }
        }
    }

    private static String element(String name, String text) {
        return "<" + name + ">" + escape(text) + "</" + name + ">";
    }

    private static String escape(String text) {
        String escaped = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\r", "&#13;");
        return FORBIDDEN_CHARACTERS.matcher(escaped).replaceAll("\uFFFD");
    }

    private static BadInputException invalid(String problem) {
        return new BadInputException("The stream's description " + problem + ". Check the program that publishes it.");
    }
}
