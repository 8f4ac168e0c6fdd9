package org.rfdgm.cluster.transport;

import akka.remote.artery.tcp.SSLEngineProvider;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManagerFactory;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;
import scala.Option;

/**
 * Mutual TLS 1.3. A certificate from a trusted authority is what makes a JVM a member; its name is
 * not compared with its address, which in a container is not known in advance.
 */
@Internal
public final class Tls {
  private static final int MOST_WARNINGS = 20;

  private final SSLContext context;

  private Tls(SSLContext context) {
    this.context = context;
  }

  /**
   * Reads this JVM's key and certificate from a PKCS12 file, and the trusted certificates from a
   * PEM file.
   *
   * @throws BadInputException if either cannot be used
   */
  public static Tls load(Path keyStore, char[] password, Path authority) {
    try {
      SSLContext context = SSLContext.getInstance("TLSv1.3");
      context.init(
          keys(keyStore, password).getKeyManagers(), trust(authority).getTrustManagers(), null);
      return new Tls(context);
    } catch (GeneralSecurityException e) {
      throw new BadInputException("this JVM cannot set TLS 1.3 up (" + e.getMessage() + ")", e);
    }
  }

  private static KeyManagerFactory keys(Path file, char[] password) {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(in, password);
      requireOneValidKey(store, file);
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, password);
      return keys;
    } catch (IOException | GeneralSecurityException e) {
      throw unusable(file, "a PKCS12 key store", e);
    }
  }

  /** A bad certificate would otherwise show only as a peer that never answers. */
  private static void requireOneValidKey(KeyStore store, Path file)
      throws GeneralSecurityException {
    int keys = 0;
    for (String alias : Collections.list(store.aliases())) {
      if (store.isKeyEntry(alias) && store.getCertificate(alias) instanceof X509Certificate own) {
        own.checkValidity();
        keys++;
      }
    }
    if (keys != 1) {
      throw new BadInputException(
          file + " holds " + keys + " private keys; give a key store with this machine's alone");
    }
  }

  private static TrustManagerFactory trust(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      for (Certificate trusted : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("authority" + store.size(), trusted);
      }
      if (store.size() == 0) {
        throw new CertificateException("it holds none");
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(store);
      return trust;
    } catch (IOException | GeneralSecurityException e) {
      throw unusable(file, "a certificate in PEM form", e);
    }
  }

  private static BadInputException unusable(Path file, String kind, Exception e) {
    String why = e instanceof NoSuchFileException ? "there is no such file" : e.toString();
    if (e.getCause() instanceof UnrecoverableKeyException) {
      why = "the password is wrong";
    }
    return new BadInputException("cannot use " + file + " as " + kind + ": " + why, e);
  }

  /** Returns engines that warn once of each kind of failed handshake, since peers keep trying. */
  SSLEngineProvider provider(MembershipLog news) {
    Set<String> reported = ConcurrentHashMap.newKeySet();
    Consumer<SSLException> failures =
        failure -> {
          String why = Text.inert(String.valueOf(failure.getMessage()));
          if (reported.size() < MOST_WARNINGS && reported.add(why)) {
            news.warn(
                "a TLS connection failed ("
                    + why
                    + "); every JVM needs --tls-keystore with a certificate that the authority in"
                    + " the others' --tls-ca has signed");
          }
        };
    return new SSLEngineProvider() {
      @Override
      public SSLEngine createServerSSLEngine(String host, int port) {
        SSLEngine engine = engine(host, port, false);
        engine.setNeedClientAuth(true);
        return new ReportingEngine(engine, failures);
      }

      @Override
      public SSLEngine createClientSSLEngine(String host, int port) {
        return new ReportingEngine(engine(host, port, true), failures);
      }

      @Override
      public Option<Throwable> verifyClientSession(String host, SSLSession session) {
        return Option.empty();
      }

      @Override
      public Option<Throwable> verifyServerSession(String host, SSLSession session) {
        return Option.empty();
      }
    };
  }

  private SSLEngine engine(String host, int port, boolean client) {
    SSLEngine engine = context.createSSLEngine(host, port);
    engine.setUseClientMode(client);
    engine.setEnabledProtocols(new String[] {"TLSv1.3"});
    return engine;
  }
}
