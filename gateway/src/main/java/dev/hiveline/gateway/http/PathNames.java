package dev.hiveline.gateway.http;

import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import io.micronaut.http.netty.channel.ChannelPipelineCustomizer;
import io.micronaut.http.server.netty.NettyServerCustomizer;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpRequest;
import jakarta.inject.Singleton;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lets the name of a run or a line hold a slash. Micronaut matches no route whose variable has a {@code %2F}, so the
 * slashes and percent signs of a name are encoded once more before it sees the path.
 */
@Singleton
final class PathNames implements BeanCreatedEventListener<NettyServerCustomizer.Registry> {
    private static final Pattern NAMED = Pattern.compile("/v1/(runs|lines)/[^/?]*");

    /** The name that a route's variable stands for. */
    static String of(String variable) {
        return variable.replace("%2F", "/").replace("%2f", "/").replace("%25", "%");
    }

    /** The path as the client wrote it. */
    static String asSent(String path) {
        return inName(path, "%25(?=2[5Ff])", "%");
    }

    private static String inName(String uri, String regex, String replacement) {
        Matcher name = NAMED.matcher(uri);
        return name.lookingAt() ? name.group().replaceAll(regex, replacement) + uri.substring(name.end()) : uri;
    }

    @Override
    public NettyServerCustomizer.Registry onCreated(BeanCreatedEvent<NettyServerCustomizer.Registry> event) {
        event.getBean().register(new Listener());
        return event.getBean();
    }

    private static final class Listener implements NettyServerCustomizer {
        @Override
        public NettyServerCustomizer specializeForChannel(Channel channel, ChannelRole role) {
            return role == ChannelRole.CONNECTION ? new Connection(channel) : this;
        }
    }

    private record Connection(Channel channel) implements NettyServerCustomizer {
        @Override
        public void onStreamPipelineBuilt() {
            channel.pipeline().addBefore(ChannelPipelineCustomizer.HANDLER_MICRONAUT_INBOUND, null, new Encoder());
        }
    }

    private static final class Encoder extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (message instanceof HttpRequest request) {
                request.setUri(inName(request.uri(), "%(?=2[5Ff])", "%25"));
            }
            context.fireChannelRead(message);
        }
    }
}
