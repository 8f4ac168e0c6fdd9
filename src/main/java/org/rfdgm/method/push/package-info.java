/** RFDGM with a moving center for links that go one way, lose messages or deliver them late. */
package org.rfdgm.method.push;
