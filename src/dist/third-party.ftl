rfdgm.jar holds the libraries below, unchanged. Their licences apply to them, and not to rfdgm.

A folder beside this file holds the licence and notice files that a library ships. For the
libraries that ship none, texts/ holds their licences. The sources of each are published under its
Maven coordinates.

<#list dependencyMap as entry><#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}
    ${entry.getValue()?join(" or ")}<#if library.url??>; ${library.url}</#if>
</#list>

Two of them hold the work of others:

- pdfbox holds the font Liberation Sans, which each figure.pdf embeds in part. It is under the SIL
  Open Font License 1.1, whose text and copyright notices are in the file LICENSE of pdfbox.
- akka-protobuf-v3 holds Protocol Buffers, Copyright 2008 Google Inc., under the BSD 3-Clause
  License. That line takes the place of the first in texts/bsd_3.txt.
